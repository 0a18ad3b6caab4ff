// For each Word, PowerPoint or Excel file: a line with its numbers of PNGs that decode and of PICTs, and its text's hash.
import java.io.*;
import javax.imageio.ImageIO;
import org.apache.poi.hslf.usermodel.*;
import org.apache.poi.hssf.extractor.ExcelExtractor;
import org.apache.poi.hssf.usermodel.HSSFWorkbook;
import org.apache.poi.hwpf.HWPFDocument;
import org.apache.poi.sl.extractor.SlideShowExtractor;

public class ReadWithPoi {
  static int pngs;
  static int picts;

  static void count(String type, byte[] data) {
    if (type.contains("png") && decodes(data)) pngs++;
    if (type.contains("pict")) picts++;
  }

  static boolean decodes(byte[] data) {
    try {
      return ImageIO.read(new ByteArrayInputStream(data)) != null;
    } catch (IOException damage) {
      return false;
    }
  }

  static String read(String path) throws IOException {
    InputStream input = new FileInputStream(path);
    if (path.endsWith(".doc")) {
      HWPFDocument document = new HWPFDocument(input);
      // In a Word file, POI calls a PICT by its type for Windows.
      for (var picture : document.getPicturesTable().getAllPictures()) {
        count(picture.getMimeType().replace("wmf", "pict"), picture.getContent());
      }
      return document.getText().toString();
    }
    if (path.endsWith(".ppt")) {
      HSLFSlideShow show = new HSLFSlideShow(input);
      for (var picture : show.getPictureData()) count(picture.getContentType(), dataOf(picture));
      return new SlideShowExtractor<>(show).getText();
    }
    HSSFWorkbook workbook = new HSSFWorkbook(input);
    for (var picture : workbook.getAllPictures()) count(picture.getMimeType(), picture.getData());
    return new ExcelExtractor(workbook).getText();
  }

  // A damaged PICT cannot be unpacked, and need only be counted.
  static byte[] dataOf(HSLFPictureData picture) {
    return picture.getContentType().contains("png") ? picture.getData() : null;
  }

  public static void main(String[] paths) throws IOException {
    for (String path : paths) {
      pngs = 0;
      picts = 0;
      int text = read(path).hashCode();
      System.out.println(pngs + " " + picts + " " + text);
    }
  }
}
