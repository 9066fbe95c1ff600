import { limits } from '../../text/limits';
import type { Span } from '../../text/source';
import type { DataResource, FileReference, ImageResource, Resource, ResourceBase, Script, StringTable } from '../model';
import type { FileAccess } from '../options';
import { DISCARDABLE, MOVEABLE, PRELOAD, PURE } from '../parse/header';
import { bytesOfItems } from '../rawData';
import { ByteWriter } from './byteWriter';
import { BadImage, bitmapData, isAnimation, splitGroup } from './images';
import { writeAccelerators, writeDialog, writeMenu, writeToolbar } from './templates';
import { writeVersionInfo } from './version';

const types = {
  cursorImage: 1,
  bitmap: 2,
  iconImage: 3,
  menu: 4,
  dialog: 5,
  string: 6,
  fontDirectory: 7,
  font: 8,
  accelerators: 9,
  cursor: 12,
  icon: 14,
  version: 16,
  animatedCursor: 21,
  animatedIcon: 22,
  toolbar: 241,
};

/** The part of a .fnt file's header that goes into the font directory. */
const FONT_ENTRY_BYTES = 148;

type Attributes = Pick<ResourceBase, 'memoryFlags' | 'language' | 'version' | 'characteristics'>;

export interface CompileProblem extends Span {
  message: string;
}

/** Writes the .res. Syntax errors, undefined symbols and missing files are in the script, and are not repeated. */
export function compileScript(script: Script, files: FileAccess): { bytes: Uint8Array; problems: CompileProblem[] } {
  const compiler = new Compiler(files);
  for (const resource of script.resources) compiler.add(resource);
  return { bytes: compiler.finish(), problems: compiler.problems };
}

/** Takes resources one at a time, in the script's order. */
export class Compiler {
  readonly problems: CompileProblem[] = [];
  private readonly out = new ByteWriter();
  private nextImageId = 1;
  /** By language, then by block of sixteen IDs, both in the order of first use. */
  private readonly strings = new Map<number, Map<number, { table: StringTable; texts: string[] }>>();
  private readonly fonts = new Map<number, { resource: DataResource; bytes: Uint8Array }>();

  constructor(private readonly files: FileAccess) {
    this.entry(0, 0, { memoryFlags: 0, language: 0, version: 0, characteristics: 0 }, new Uint8Array());
  }

  add(resource: Resource): void {
    const { out } = this;
    const name = resource.name.value;
    switch (resource.type) {
      case 'dialog':
        if (resource.controls.length > 0xffff) this.refuse(resource.name, 'A dialog holds at most 65,535 controls.');
        return this.entry(types.dialog, name, resource, () => writeDialog(out, resource));
      case 'menu':
        return this.entry(types.menu, name, resource, () => writeMenu(out, resource));
      case 'accelerators':
        return this.entry(types.accelerators, name, resource, () => writeAccelerators(out, resource));
      case 'toolbar':
        return this.entry(types.toolbar, name, resource, () => writeToolbar(out, resource));
      case 'version':
        return this.entry(types.version, name, resource, () => writeVersionInfo(out, resource));
      case 'stringtable':
        return this.addStrings(resource);
      case 'bitmap':
      case 'icon':
      case 'cursor':
        return this.addImage(resource);
      case 'designinfo':
        return;
      default:
        return this.addData(resource);
    }
  }

  finish(): Uint8Array {
    this.writeFontDirectory();
    for (const [block, { table, texts }] of [...this.strings.values()].flatMap((blocks) => [...blocks])) {
      this.entry(types.string, block, table, () => {
        for (const text of Array.from({ length: 16 }, (_, slot) => texts[slot] ?? '')) {
          this.out.word(text.length);
          this.out.characters(text);
        }
      });
    }
    return this.out.result();
  }

  private refuse({ file, start, end }: Span, message: string): void {
    this.problems.push({ file, start, end, message });
  }

  private read(source: FileReference): Uint8Array | undefined {
    if (!source.path) return undefined;
    const bytes = this.files.bytes(source.path);
    if (!bytes) this.refuse(source, `"${source.name}" cannot be read: ${this.files.faultOf(source.path)}.`);
    else if (this.out.length + bytes.length <= limits.compiledBytes) return bytes;
    else this.refuse(source, `The .res would be larger than ${limits.compiledBytes} bytes.`);
    return undefined;
  }

  private addStrings(table: StringTable): void {
    const blocks = this.strings.get(table.language) ?? new Map<number, { table: StringTable; texts: string[] }>();
    this.strings.set(table.language, blocks);
    for (const { id, text } of table.entries) {
      const number = ((id.value & 0xffff) >> 4) + 1;
      const block = blocks.get(number) ?? { table, texts: [] };
      blocks.set(number, block);
      if (id.known && block.texts[id.value & 15] !== undefined) {
        this.refuse(id, `This language has a string with the ID ${id.value & 0xffff} already.`);
      }
      if (text.value.length > 0xffff) this.refuse(text, 'A string holds at most 65,535 characters.');
      // Two NULs end a string, and one at its end is dropped.
      block.texts[id.value & 15] = text.value.replace(/\0(?:\0[^]*)?$/, '');
    }
  }

  private addData(resource: DataResource): void {
    const bytes = resource.source ? this.read(resource.source) : bytesOfItems(resource.items);
    const name = resource.name.value;
    if (!bytes) return;
    if (resource.typeName === types.font && typeof name === 'number') {
      if (this.fonts.has(name)) return;
      this.fonts.set(name, { resource, bytes });
    }
    this.entry(resource.typeName, name, resource, bytes);
  }

  private addImage(resource: ImageResource): void {
    const bytes = this.read(resource.source);
    try {
      if (bytes && resource.type === 'bitmap')
        this.entry(types.bitmap, resource.name.value, resource, bitmapData(bytes));
      else if (bytes) this.addGroup(resource, bytes, resource.type === 'cursor');
    } catch (error) {
      if (!(error instanceof BadImage)) throw error;
      this.refuse(resource.source, `"${resource.source.name}" cannot be used: ${error.message}.`);
    }
  }

  private addGroup(resource: ImageResource, bytes: Uint8Array, cursor: boolean): void {
    const name = resource.name.value;
    const forImages = { ...resource, memoryFlags: resource.memoryFlags & ~PURE };
    if (isAnimation(bytes))
      return this.entry(cursor ? types.animatedCursor : types.animatedIcon, name, forImages, bytes);
    const { images, directory } = splitGroup(bytes, cursor, this.nextImageId);
    for (const image of images)
      this.entry(cursor ? types.cursorImage : types.iconImage, this.nextImageId++, forImages, image);
    const memoryFlags = MOVEABLE | DISCARDABLE | (resource.memoryFlags & PRELOAD || PURE);
    this.entry(cursor ? types.cursor : types.icon, name, { ...resource, memoryFlags }, directory);
  }

  private writeFontDirectory(): void {
    const last = [...this.fonts.values()].at(-1);
    if (!last) return;
    this.entry(types.fontDirectory, 'FONTDIR', { ...last.resource, memoryFlags: MOVEABLE | PRELOAD }, () => {
      this.out.word(this.fonts.size);
      for (const [id, { bytes }] of this.fonts) {
        this.out.word(id);
        // An empty device name and face name follow the header.
        this.out.bytes(Buffer.concat([bytes.subarray(0, FONT_ENTRY_BYTES)], FONT_ENTRY_BYTES + 2));
      }
    });
  }

  private entry(
    type: number | string,
    name: number | string,
    attributes: Attributes,
    data: Uint8Array | (() => void),
  ): void {
    const { out } = this;
    // The two sizes come first, and are known last.
    const start = out.claim(8);
    out.nameOrOrdinal(type);
    out.nameOrOrdinal(name);
    out.alignToDword();
    const offset = out.claim(16);
    const { view } = out;
    view.setUint16(offset + 4, attributes.memoryFlags, true);
    view.setUint16(offset + 6, attributes.language, true);
    view.setUint32(offset + 8, attributes.version, true);
    view.setUint32(offset + 12, attributes.characteristics, true);
    const dataStart = out.length;
    if (typeof data === 'function') data();
    else out.bytes(data);
    out.setDword(start, out.length - dataStart);
    out.setDword(start + 4, dataStart - start);
    out.alignToDword();
  }
}
