import { DEFAULT_LIMITS } from "@paleopix/convert";
import { version } from "../../package.json";
import { print } from "../terminal.js";

const HELP = `paleopix opens the pictures of vanished desktops: Apple PICT, QuickDraw GX, BeOS BPicture,
and OS/2 bitmaps, fonts and metafiles, also inside archives, resource forks and old documents.

Usage
  paleopix convert INPUT... [-o FILE|DIR/]   draw pictures as PNG, SVG, PDF or an old format
  paleopix info INPUT...                     format, size, fonts, pictures inside, problems
  paleopix dump INPUT                        every record with its offset, name and fields
  paleopix extract INPUT... -o DIR/          embedded files as they are: PICTs, JPEGs, PostScript
  paleopix repair INPUT... [-o FILE|DIR/]    a copy of an office document whose PICTs show again

Examples
  paleopix convert figure.pict               writes figure.png beside it
  paleopix convert figure.pict -o figure.svg
  paleopix convert thesis.doc -o figures/ --dpi 300
  paleopix convert old-disk/ -o rescued/     every picture in a folder and its subfolders
  paleopix convert old-disk/ -o rescued/ --tree --report rescued/report.html
  paleopix convert photo.png -o photo.pict
  paleopix repair thesis.doc                 writes thesis-repaired.doc; takes --dpi and --fonts

An INPUT is a file, a folder, a quoted glob, or - for standard input. Content decides its format.

Output
  -o, --output FILE|DIR/   where to write; - is standard output (default: beside the input)
  --to FORMAT              png, svg, pdf, jpeg, webp, tiff, ppm, pict, bmp, ico, met, gx, bpicture
                           or bdf (default: the extension of -o, then png)
  --scale N | --width N | --height N | --fit WxH | --dpi N
                           the size (default: the picture's own)
  --trim                   cut off empty margins
  --look exact|smooth      the original screen's pixels, or clean curves at any size
                           (default: exact for PICT and bitmaps as pixels at their own size)
  --background COLOUR      transparent, a name such as black, or #rrggbb (default: white)
  --quality N              of jpeg and webp, from 1 to 100 (default: 90)
  --pdfa                   write PDF/A-2b, for archives
  --title TEXT             the title of a pdf
  --fonts PATH             your own font file or folder of them; may be repeated
                           (default: the paths in PALEOPIX_FONTS)
  --script NAME            of the Mac that made a PICT: japanese, korean, simplified-chinese,
                           traditional-chinese, arabic, hebrew, greek, cyrillic, thai,
                           central-european or roman (default)

Files with several pictures
  --all                    also write alternatives, such as every size of an icon
  --pick ID                only this picture; may be repeated, and info lists the ids
  --tree                   mirror a container's folders, with resource names in file names
  --scan | --no-scan       search every file of unknown format for pictures, or none
                           (default: those of up to 64 MB)

Many files
  --files-from FILE|-      read input names from lines, or NUL-separated
  --skip-existing          leave finished outputs alone, to resume a run
  --report FILE.html|.csv  write an account of every picture; may be repeated
  --checksums              add the SHA-256 of inputs and outputs to --json and --report
  --keep-dates             give outputs the date of their source
  -j, --jobs N             threads to use (default: one for each core)
  --json                   one line of JSON for each input, on standard output
  --strict                 count a partial picture as a failure
  -q, --quiet              mention only failures

Writing old formats
  --pict-version 1|2       1 is dithered black and white, for the oldest Macs (default: 2)
  --os2-version 1|2        the headers of bmp and ico (default: 2)
  --compress               compress a bmp
  --hotspot X,Y            make an ico a pointer; pixels from the top left

Limits, for files you trust
  --max-pixels N           ${DEFAULT_LIMITS.maxPixels}
  --max-input-bytes N      ${DEFAULT_LIMITS.maxInputBytes}
  --max-unpacked-bytes N   ${DEFAULT_LIMITS.maxUnpackedBytes}
  --max-depth N            ${DEFAULT_LIMITS.maxDepth}
  --max-pictures N         ${DEFAULT_LIMITS.maxPictures}
  --max-work N             ${DEFAULT_LIMITS.maxWork}

Exit status: 0 if every input gave its pictures, 1 if one failed, 2 for wrong usage.`;

export function runHelp(): number {
  print(HELP);
  return 0;
}

export function runVersion(): number {
  print(version);
  return 0;
}
