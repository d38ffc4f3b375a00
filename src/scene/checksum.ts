import CRC32 from "crc-32";

/** CRC-32, going on from that of the bytes before. */
export const checksumOf = (bytes: Uint8Array, before = 0): number => CRC32.buf(bytes, before) >>> 0;
