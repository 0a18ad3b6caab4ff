import { type Diagnostic, exportPictures, type Picture, planOutputs, statusOf } from "@paleopix/convert";
import type { Input } from "../files/inputs.js";
import { statOf } from "../files/paths.js";
import { openPath } from "../files/read.js";
import { writeOutput } from "../files/write.js";
import { diagnosticOf, failureReport, type Report, skippedReport } from "../report.js";
import { ALREADY_THERE, type Settings } from "./job.js";

/** Writes the pictures of several inputs as one paged file: a PDF, a GX print file or an icon array. */
export async function gatherInputs(
  inputs: readonly Input[],
  path: string,
  { options, skipExisting }: Settings,
): Promise<Report[]> {
  if (skipExisting && statOf(path)) return inputs.map((input) => skippedReport(input, ALREADY_THERE));
  const pictures: Picture[] = [];
  const claimed = new Set<Diagnostic["message"]>();
  const members: (Report | { input: string; format: string; own: Diagnostic[] })[] = [];
  for (const input of inputs) {
    try {
      if (input.settled) {
        members.push(input.settled);
        continue;
      }
      const file = await openPath(input.path, options);
      const own = [...file.diagnostics];
      pictures.push(...planOutputs(file, options)[0].pictures.map((picture) => watched(picture, own, claimed)));
      members.push({ input: input.path, format: file.format, own });
    } catch (error) {
      members.push(failureReport(input, error));
    }
  }

  const { outputs, diagnostics } = await writeTogether(pictures, path, options);
  const shared = diagnostics.filter(({ message }) => !claimed.has(message));
  return members.map((member) => {
    if ("status" in member) return member;
    const all = [...member.own, ...shared];
    return {
      input: member.input,
      format: member.format,
      status: statusOf(outputs.length, all),
      outputs,
      diagnostics: all,
    };
  });
}

/** The picture, noting its problems as it is drawn, so that they are reported for its own input only. */
function watched(picture: Picture, own: Diagnostic[], claimed: Set<string>): Picture {
  const note = (diagnostic: Diagnostic): void => {
    own.push(diagnostic);
    claimed.add(diagnostic.message);
  };
  return {
    ...picture,
    async draw(options) {
      try {
        const drawing = await picture.draw(options);
        drawing.diagnostics.forEach(note);
        return drawing;
      } catch (error) {
        note(diagnosticOf(error));
        throw error;
      }
    },
  };
}

async function writeTogether(
  pictures: readonly Picture[],
  path: string,
  options: Settings["options"],
): Promise<Pick<Report, "outputs" | "diagnostics">> {
  if (pictures.length === 0) return { outputs: [], diagnostics: [] };
  try {
    const { width, height, chunks, diagnostics } = await exportPictures(pictures, options);
    await writeOutput(path, chunks);
    return { outputs: [{ path, width, height }], diagnostics };
  } catch (error) {
    return { outputs: [], diagnostics: [diagnosticOf(error)] };
  }
}
