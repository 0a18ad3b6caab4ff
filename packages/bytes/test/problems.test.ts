import { bytes } from "@paleopix/testing";
import { expect, test } from "vitest";
import { Budget, DecodeError, DiagnosticLog, hasLoss, identifyForeign, printable } from "../src/index.js";

test("a log keeps a repeated message once, at its first offset", () => {
  const log = new DiagnosticLog();
  log.remark("quirk", 4, "odd");
  log.remark("quirk", 9, "odd");

  expect(log.diagnostics).toEqual([{ severity: "remark", code: "quirk", offset: 4, message: "odd" }]);
  expect(hasLoss(log.diagnostics)).toBe(false);
});

test("a flood of remarks is cut short and hides no loss", () => {
  const log = new DiagnosticLog();
  for (let index = 0; index < 1000; index++) log.remark("quirk", index, `odd ${index}`);
  log.loss("truncated", 1000, "cut");

  expect(log.diagnostics.length).toBeLessThan(100);
  expect(log.diagnostics.at(-2).message).toMatch(/not listed/);
  expect(hasLoss(log.diagnostics)).toBe(true);
});

test("an attempt logs a DecodeError and lets our own bugs through", () => {
  const log = new DiagnosticLog();
  const throwing = (error) => () => {
    throw error;
  };
  log.attempt(throwing(new DecodeError("malformed", 12, "bad")));

  expect(log.diagnostics).toMatchObject([{ severity: "loss", offset: 12 }]);
  expect(() => log.attempt(throwing(new TypeError("bug")))).toThrow(TypeError);
});

test("a shared budget adds up, and names the limit", () => {
  const budget = new Budget({ maxWork: 10 });
  Budget.from({ limits: budget }).spendWork(10, 0);

  expect(() => budget.spendWork(1, 7)).toThrow(
    expect.objectContaining({
      message: expect.stringMatching(/maxWork \(10\).*at byte 7/),
      diagnostic: expect.objectContaining({ limit: "maxWork" }),
    }),
  );
});

test("the default pixel limit is 2^28, also when the option is undefined", () => {
  const budget = new Budget({ maxPixels: undefined });

  expect(() => budget.checkPixels(16384, 16384, 0)).not.toThrow();
  expect(() => budget.checkPixels(16385, 16384, 0)).toThrow(DecodeError);
});

test("printable text has no escapes, line breaks or direction overrides", () => {
  expect(printable("é\x1b[2J\n\x9b\u202e😀")).toBe("é\\u001B[2J\\u000A\\u009B\\u202E😀");
});

test("foreign files are named by their signature", () => {
  expect(identifyForeign(bytes(0xff, 0xd8, 0xff, 0xe0))).toBe("JPEG");
  expect(identifyForeign(bytes(0x89, "PNG\r\n", 0x1a, "\n"))).toBe("PNG");
  expect(identifyForeign(bytes(0xff, 0xd8))).toBeUndefined();
});
