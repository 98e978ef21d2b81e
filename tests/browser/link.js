import { crc32, deflateRawSync } from "node:zlib";

/**
 * A link to an instance, written from the documented format rather than by the page.
 * @param {object} instance
 */
export function linkTo(instance, rest = {}, parameters = "") {
  const data = deflateRawSync(JSON.stringify({ instance: { format: 1, ...instance }, ...rest })).toString("base64url");
  return `./#${parameters}i=1.${data}.${crc32(data).toString(16).padStart(8, "0")}`;
}
