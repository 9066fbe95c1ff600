const LARGEST_STEP = 64 * 1024 * 1024;

/** A growing buffer of little-endian values. What has not been written is zero. */
export class ByteWriter {
  length = 0;
  private capacity = 256;
  /** Replaced as the buffer grows, so to be taken after `claim`. */
  view = new DataView(new ArrayBuffer(this.capacity));

  /** Adds `count` zeros, and returns their offset. */
  claim(count: number): number {
    const offset = this.length;
    this.length += count;
    if (this.length > this.capacity) this.grow();
    return offset;
  }

  byte(value: number): void {
    const offset = this.claim(1);
    this.view.setUint8(offset, value);
  }

  word(value: number): void {
    const offset = this.claim(2);
    this.view.setUint16(offset, value, true);
  }

  dword(value: number): void {
    const offset = this.claim(4);
    this.view.setUint32(offset, value, true);
  }

  bytes(bytes: Uint8Array): void {
    const offset = this.claim(bytes.length);
    new Uint8Array(this.view.buffer).set(bytes, offset);
  }

  /** UTF-16, then `zeros` bytes. */
  characters(text: string, zeros = 0): void {
    const offset = this.claim(2 * text.length + zeros);
    const { view } = this;
    for (let index = 0; index < text.length; index++) view.setUint16(offset + 2 * index, text.charCodeAt(index), true);
  }

  string(text: string): void {
    this.characters(text, 2);
  }

  nameOrOrdinal(name: string | number): void {
    if (typeof name === 'string') this.characters(name, 2);
    else this.dword(0xffff | (name << 16));
  }

  alignToDword(): void {
    this.claim(-this.length & 3);
  }

  setWord(offset: number, value: number): void {
    this.view.setUint16(offset, value, true);
  }

  setDword(offset: number, value: number): void {
    this.view.setUint32(offset, value, true);
  }

  result(): Uint8Array {
    return new Uint8Array(this.view.buffer, 0, this.length);
  }

  private grow(): void {
    // Pages that are never written cost nothing, and copies do.
    this.capacity = Math.max(this.capacity + Math.min(7 * this.capacity, LARGEST_STEP), this.length);
    const larger = new Uint8Array(this.capacity);
    larger.set(new Uint8Array(this.view.buffer));
    this.view = new DataView(larger.buffer);
  }
}
