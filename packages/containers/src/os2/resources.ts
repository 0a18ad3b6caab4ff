// A compiled .RES file: records back to back, with no header or end mark.
import { crc32 } from "@paleopix/bytes";
import type { Job, Member } from "../types.js";
import { picturesInValue } from "./attribute-values.js";
import { type CompiledResource, isOs2Resource, RESOURCE_TYPE, resourceAt } from "./signatures.js";

/** The first word of an id, since a number is unique only within its type. */
const LABELS: Readonly<Record<number, string | undefined>> = {
  [RESOURCE_TYPE.pointer]: "pointer",
  [RESOURCE_TYPE.bitmap]: "bitmap",
  [RESOURCE_TYPE.font]: "font",
  [RESOURCE_TYPE.defaultIcon]: "default-icon",
  [RESOURCE_TYPE.associations]: "association",
};
const END_OF_TEXT = 0x1a;
const STEPS_PER_RESOURCE = 4;

export function unpackCompiledResources(bytes: Uint8Array, job: Job): Member[] {
  const resources = readResources(bytes, job);
  const dataOf = ({ offset, length }: CompiledResource): Uint8Array => bytes.subarray(offset, offset + length);
  const fingerprintOf = (resource: CompiledResource): string => `${resource.length} ${crc32(dataOf(resource))}`;
  const pointers = new Set(resources.filter(({ type }) => type === RESOURCE_TYPE.pointer).map(fingerprintOf));
  return resources.flatMap((resource): Member[] => {
    const { type, offset } = resource;
    const label = LABELS[type];
    // The compiler stores a program's icon twice.
    if (!label || (type === RESOURCE_TYPE.defaultIcon && pointers.has(fingerprintOf(resource)))) return [];
    const id = `${label}-${resource.id}`;
    if (type !== RESOURCE_TYPE.associations) return [{ id, offset, bytes: dataOf(resource), isPicture: true }];
    return picturesInValue(dataOf(resource), { id, offset, hasCodePages: false }, job);
  });
}

function readResources(bytes: Uint8Array, { budget, log }: Job): CompiledResource[] {
  const resources: CompiledResource[] = [];
  const end = bytes.at(-1) === END_OF_TEXT ? bytes.length - 1 : bytes.length;
  let at = 0;
  while (at < end) {
    budget.spendWork(STEPS_PER_RESOURCE, at);
    let resource = resourceAt(bytes, at);
    if (!resource) {
      log.loss("malformed", at, "a resource's header is damaged or cut off, so pictures may be missing");
      resource = findPictureResource(bytes, at);
      if (!resource) break;
    }
    resources.push(resource);
    at = resource.offset + resource.length;
  }
  if (at > bytes.length)
    log.loss("truncated", bytes.length, "the resource file is cut off, so pictures may be missing");
  return resources;
}

function findPictureResource(bytes: Uint8Array, from: number): CompiledResource | undefined {
  for (let at = from; at < bytes.length; at++) {
    const resource = resourceAt(bytes, at);
    if (resource && isOs2Resource(bytes, resource)) return resource;
  }
  return undefined;
}
