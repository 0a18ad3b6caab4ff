import type { FontLibrary } from "@paleopix/fonts";
import type { BitmapFont, FontProvider, PlayResult } from "@paleopix/scene";
import { resolveFont, textNodesOf } from "@paleopix/scene/text";
import type * as FontFiles from "./font-files.js";
import type { Drawing } from "./types.js";

/** The font code, once some picture has needed it. This saves a playing, and changes no result. */
let fontCode: typeof FontFiles | undefined;

/**
 * The first playings mostly find out what to load: the font code, and then glyphs. In a picture with a great deal of
 * text, they are given up after this many requests for a font.
 */
const TRIAL_REQUESTS = 4000;
const TRIAL_ROUNDS = 2;

type Play = (fonts?: FontProvider) => PlayResult | Promise<PlayResult>;

/**
 * Plays a picture with all the fonts it needs. Playing is synchronous and loading is not, so a picture that asks for
 * something not yet loaded is played again. `nearby` are font files that were merely found in its containers.
 */
export async function playWithFonts(
  play: Play,
  fontFiles: readonly Uint8Array[],
  nearby: readonly Uint8Array[] = [],
): Promise<Drawing> {
  let user = fontCode?.openFontsIfRead(fontFiles, nearby);
  for (let round = 0; ; round++) {
    const fonts = new WatchedFonts(user?.library, round < TRIAL_ROUNDS ? TRIAL_REQUESTS : Infinity);
    const result = await playOrGiveUp(play, fonts);
    if (result && !fonts.used && textNodesOf(result.scene).length === 0) return result;

    const wasGuessed = !user;
    user ??= await (fontCode ??= await import("./font-files.js")).openFonts(fontFiles, nearby);
    const { library } = user;
    const wasLacking = await library.load(result?.scene);
    if (!result || (fonts.used && (wasGuessed || wasLacking))) continue;
    const { scene } = result;
    const families = [...fonts.families, ...textNodesOf(scene).map(({ font }) => font.family)];
    return {
      scene,
      fonts: library,
      diagnostics: [...result.diagnostics, ...user.problemsFor(new Set(families)), ...library.review(scene)],
    };
  }
}

async function playOrGiveUp(play: Play, fonts: WatchedFonts): Promise<PlayResult | undefined> {
  try {
    const result = await play(fonts);
    return fonts.isGivenUp ? undefined : result;
  } catch (error) {
    if (!fonts.isGivenUp) throw error;
    return undefined;
  }
}

/** Notes whether a player asks for fonts. With no library it answers with estimates. */
class WatchedFonts implements FontProvider {
  /** By name or by number. */
  readonly families = new Set<string | number>();

  constructor(
    private readonly library: FontLibrary | undefined,
    private requestsLeft: number,
  ) {}

  get isGivenUp(): boolean {
    return this.requestsLeft < 0;
  }

  get used(): boolean {
    return this.families.size > 0;
  }

  readonly resolve: FontProvider["resolve"] = (request) => {
    this.families.add(request.family);
    this.requestsLeft--;
    if (this.isGivenUp) throw new Error("the trial playing was given up");
    return resolveFont(request, this.library);
  };

  readonly strikes: FontProvider["strikes"] = (family) => {
    this.families.add(family);
    return this.library?.strikes(family) ?? [];
  };

  strikeMeasures(family: string): readonly BitmapFont[] {
    this.families.add(family);
    return this.library?.strikeMeasures(family) ?? [];
  }

  visualText(characters: readonly string[]): string {
    return this.library?.visualText(characters) ?? characters.join("");
  }
}
