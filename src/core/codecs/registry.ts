import { DecodeError } from '../errors';
import { oneLine } from '../wording';
import type { Codec, CompressionCodec, StructureCodec, TextCodec } from './codec';
import { brotli } from './compression/brotli';
import { deflate, gzip, zlib } from './compression/deflate';
import { zstd } from './compression/zstd';
import { fileSignatures } from './file-signatures';
import { keyStore } from './structure/archives/key-store';
import { tar } from './structure/archives/tar';
import { zip } from './structure/archives/zip';
import { asn1 } from './structure/asn1/asn1';
import { bson } from './structure/bson/bson';
import { authenticatorData } from './structure/cbor/authenticator-data';
import { cbor } from './structure/cbor/cbor';
import { saml } from './structure/documents/saml';
import { sourceMap } from './structure/documents/source-map';
import { font } from './structure/fonts/font';
import { json } from './structure/json';
import { key } from './structure/keys/key';
import { msgpack } from './structure/msgpack/msgpack';
import { age, opensslEnc } from './structure/opaque/encrypted';
import { binaryPlist, dotnetObject, javaObject, pickle } from './structure/opaque/serialised';
import { openpgpKey } from './structure/openpgp-key';
import { jpeg } from './structure/pictures/jpeg';
import { picture, svg } from './structure/pictures/others';
import { png } from './structure/pictures/png';
import { protobufDescriptor } from './structure/protobuf/descriptor/descriptor';
import { protobuf } from './structure/protobuf/protobuf';
import { fountainFrame, fountainMessage } from './structure/qrs/qrs';
import { ssh } from './structure/ssh/ssh';
import { crl } from './structure/x509/crl';
import { csr } from './structure/x509/csr';
import { pkcs7 } from './structure/x509/pkcs7';
import { x509 } from './structure/x509/x509';
import { openpgp } from './text/armour/openpgp';
import { openvpnKey } from './text/armour/openvpn-key';
import { pem } from './text/armour/pem';
import { ssh2Key } from './text/armour/ssh2-key';
import { array } from './text/array/array';
import { baid64 } from './text/baid64/baid64';
import { base32, base32crockford, base32hex, base32z } from './text/base32';
import { base45 } from './text/base45';
import { base58, base58check, base58flickr, base58xmr, base58xrp } from './text/base58';
import { base64, base64url } from './text/base64/base64';
import { ascii85, base85, z85 } from './text/base85/base85';
import { bech32, bech32m } from './text/bech32/bech32';
import { bytePacket } from './text/byte-packet';
import { cid } from './text/cid';
import { dataUri } from './text/data-uri';
import { mermaidLink, mermaidState } from './text/diagrams/mermaid';
import { plantUml } from './text/diagrams/plantuml';
import { entities } from './text/escapes/entities';
import { escapes } from './text/escapes/escapes';
import { hex } from './text/hex/hex';
import { hexdump } from './text/hexdump/hexdump';
import { binData } from './text/ids/bin-data';
import { objectId } from './text/ids/object-id';
import { ulid } from './text/ids/ulid';
import { uuid } from './text/ids/uuid';
import { integer, varint } from './text/integer';
import { mimeWord } from './text/mail/mime-word';
import { quotedPrintable } from './text/mail/quoted-printable';
import { multibase } from './text/multibase';
import { ansibleVault } from './text/opaque/ansible-vault';
import { fernet } from './text/opaque/fernet';
import { integrity } from './text/opaque/integrity';
import { sops } from './text/opaque/sops';
import { percent } from './text/percent';
import { base2, base8 } from './text/plain-packed';
import { serialize64 } from './text/serialize64/serialize64';
import { taggedBase64 } from './text/tagged-base64';
import { text } from './text/text';
import { flaskCookie } from './text/tokens/flask-cookie';
import { jwe } from './text/tokens/jwe';
import { jwt } from './text/tokens/jwt';
import { railsCookie } from './text/tokens/rails-cookie';
import { urlToken } from './text/tokens/url-token';
import { ur } from './text/ur/ur';
import { base10, base32int, base36, base36int } from './text/whole-number';

/** Every codec, in the order in which pickers and docs list them: the everyday ones first. */
let codecs: readonly Codec[] = [
  text,
  base64,
  base64url,
  hex,
  hexdump,
  array,
  percent,
  dataUri,
  pem,
  uuid,
  serialize64,
  taggedBase64,
  baid64,
  base32,
  base32hex,
  base32crockford,
  base32z,
  base58,
  base58check,
  base58flickr,
  base58xrp,
  base58xmr,
  bytePacket,
  bech32,
  bech32m,
  multibase,
  base2,
  base8,
  base10,
  base36,
  base32int,
  base36int,
  integer,
  varint,
  jwt,
  cid,
  ulid,
  objectId,
  binData,
  urlToken,
  openpgp,
  openvpnKey,
  ssh2Key,
  jwe,
  flaskCookie,
  railsCookie,
  fernet,
  ansibleVault,
  sops,
  integrity,
  plantUml,
  mermaidLink,
  mermaidState,
  ur,
  escapes,
  entities,
  quotedPrintable,
  mimeWord,
  ascii85,
  base85,
  z85,
  base45,

  gzip,
  zlib,
  deflate,
  zstd,
  brotli,

  x509,
  csr,
  crl,
  pkcs7,
  key,
  asn1,
  ssh,
  openpgpKey,
  cbor,
  authenticatorData,
  msgpack,
  bson,
  protobuf,
  protobufDescriptor,
  sourceMap,
  json,
  saml,
  fountainFrame,
  fountainMessage,
  png,
  jpeg,
  picture,
  svg,
  font,
  zip,
  tar,
  keyStore,
  opensslEnc,
  age,
  javaObject,
  dotnetObject,
  pickle,
  binaryPlist,

  fileSignatures,
];

/** Adds a codec from outside the list, as a test does. Calling the result takes it out again. */
export function register(codec: Codec): () => void {
  codecs = [...codecs, codec];
  return () => (codecs = codecs.filter((other) => other !== codec));
}

/** A table that is built from the codecs on first use, and again if they change. */
export function derived<T>(build: (codecs: readonly Codec[]) => T): () => T {
  let built: { from: readonly Codec[]; table: T } | undefined;
  return () => {
    if (built?.from !== codecs) built = { from: codecs, table: build(codecs) };
    return built.table;
  };
}

export const textCodecs = derived((all) => all.filter((codec) => codec.kind === 'text'));
export const compressions = derived((all) => all.filter((codec) => codec.kind === 'compression'));
export const structures = derived((all) => all.filter((codec) => codec.kind === 'structure'));
export const signatures = derived((all) => all.filter((codec) => codec.kind === 'signature'));
/** The text codecs that a conversion can name. */
export const listedFormats = derived(() => textCodecs().filter(({ isUnlisted }) => !isUnlisted));

export const formatById = (id: string): TextCodec => byId(listedFormats(), 'format', id);
export const compressionById = (id: string): CompressionCodec => byId(compressions(), 'compression', id);
export const structureById = (id: string): StructureCodec => byId(structures(), 'structure', id);
/** Whatever can be a layer of a value. */
export const layerCodecById = (id: string): TextCodec | CompressionCodec =>
  byId([...textCodecs(), ...compressions()], 'format', id);

/** The compression whose header the bytes start with. */
export function compressionOf(bytes: Uint8Array): CompressionCodec | undefined {
  return compressions().find((method) => method.detection === 'magic' && method.accepts(bytes));
}

function byId<C extends Codec>(among: readonly C[], noun: string, id: string): C {
  const codec = among.find((candidate) => candidate.id === id);
  if (codec) return codec;
  const known = among.map((candidate) => candidate.id).join(', ');
  throw new DecodeError(`There is no ${noun} "${oneLine(String(id), 40)}". Choose from ${known}`);
}
