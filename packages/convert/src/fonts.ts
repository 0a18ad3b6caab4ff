import type { FontLibrary } from "@paleopix/fonts";
import type { BitmapFont, FontProvider, PlayResult } from "@paleopix/scene";
import { resolveFont, textNodesOf } from "@paleopix/scene/text";
import type * as FontFiles from "./font-files.js";
import type { Drawing } from "./types.js";

/** The font code, once some picture has needed it. This saves a playing, and changes no result. */
let fontCode: typeof FontFiles | undefined;

/**
 * Plays a picture with all the fonts it needs. Playing is synchronous and loading is not, so a picture that asks for
 * something not yet loaded is played again.
 */
export async function playWithFonts(
  play: (fonts?: FontProvider) => PlayResult | Promise<PlayResult>,
  fontFiles: readonly Uint8Array[],
): Promise<Drawing> {
  let user = fontCode?.openFontsIfRead(fontFiles);
  for (;;) {
    const fonts = new WatchedFonts(user?.library);
    const result = await play(fonts);
    const { scene } = result;
    if (!fonts.used && textNodesOf(scene).length === 0) return result;

    const wasGuessed = !user;
    user ??= await (fontCode ??= await import("./font-files.js")).openFonts(fontFiles);
    const { library } = user;
    const wasLacking = await library.load(scene);
    if (fonts.used && (wasGuessed || wasLacking)) continue;
    return {
      scene,
      fonts: library,
      diagnostics: [...result.diagnostics, ...user.diagnostics, ...library.review(scene)],
    };
  }
}

/** Notes whether a player asks for fonts. With no library it answers with estimates. */
class WatchedFonts implements FontProvider {
  used = false;

  constructor(private readonly library?: FontLibrary) {}

  readonly resolve: FontProvider["resolve"] = (request) => {
    this.used = true;
    return resolveFont(request, this.library);
  };

  readonly strikes: FontProvider["strikes"] = (family) => {
    this.used = true;
    return this.library?.strikes(family) ?? [];
  };

  strikeMeasures(family: string): readonly BitmapFont[] {
    this.used = true;
    return this.library?.strikeMeasures(family) ?? [];
  }

  visualText(characters: readonly string[]): string {
    return this.library?.visualText(characters) ?? characters.join("");
  }
}
