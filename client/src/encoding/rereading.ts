import * as vscode from 'vscode';

/**
 * Has the editor decode a document anew. It takes the new encoding's name at once, but gives up reading the file if the
 * user types meanwhile, so the name does not tell whether the text is the new one.
 */
export class Rereading {
  /** What the editor showed before it last decoded the file anew. Undo must not bring that back. */
  replacedText: string | undefined;
  private outdated: { text: string; encoding: string } | undefined;

  constructor(
    private readonly document: vscode.TextDocument,
    private readonly textIn: (encoding: string) => string,
    private readonly onRequest: (encoding: string) => void,
  ) {}

  get isOutstanding(): boolean {
    return this.outdated !== undefined;
  }

  async request(encoding: string): Promise<void> {
    const { document } = this;
    // The editor ignores a request for the encoding whose name it has.
    if (this.outdated && document.encoding === encoding && !(await this.open(this.outdated.encoding))) return;
    const text = document.getText();
    const earlier = this.outdated?.encoding ?? document.encoding;
    this.outdated = text === this.textIn(encoding) ? undefined : { text, encoding: earlier };
    if ((await this.open(encoding)) && !document.isDirty) this.complete();
  }

  /** Call on every change event. */
  noteChange(): void {
    const { document, outdated } = this;
    if (!outdated) return;
    const text = document.getText();
    if (document.encoding !== outdated.encoding && text === this.textIn(document.encoding)) this.complete();
    else if (document.isDirty) outdated.text = text;
  }

  private complete(): void {
    if (this.outdated && this.outdated.text !== this.document.getText()) this.replacedText = this.outdated.text;
    this.outdated = undefined;
  }

  private async open(encoding: string): Promise<boolean> {
    this.onRequest(encoding);
    try {
      await vscode.workspace.openTextDocument(this.document.uri, { encoding });
      return true;
    } catch {
      // The user typed first, or the file is gone. The next save is put right all the same.
      return false;
    }
  }
}
