import { describe, expect, test } from 'vitest';
import { decodeBytes, UTF16LE } from '../../server/src/text/codePages';
import { encodeFile } from '../../server/src/text/encoding';
import { useWorkbench } from './rig';

const sources = {
  'app.rc': `#pragma code_page(932)
#include "resource.h"
#include "afxres.h"
IDD_NAME DIALOG 0, 0, 99, 50
CAPTION "表示"
BEGIN
    EDITTEXT        IDC_NAME,7,7,80,14
END
`,
  'resource.h': `// 記号
#define IDD_NAME 101
#define IDC_NAME 1000
`,
  'NameDlg.h': `// 名前の表
class CNameDlg : public CDialog
{
public:
	CNameDlg();
	void Greet();
	enum { IDD = IDD_NAME };
protected:
	virtual void DoDataExchange(CDataExchange* pDX);
};
`,
  'NameDlg.cpp': `// 実装の表
#include "resource.h"
#include "NameDlg.h"

CNameDlg::CNameDlg() : CDialog(IDD)
{
}

void CNameDlg::DoDataExchange(CDataExchange* pDX)
{
	CDialog::DoDataExchange(pDX);
}

void CNameDlg::Greet()
{
	AfxMessageBox(_T("ソフトへようこそ"));
}
`,
};

describe.each([
  ['Shift-JIS', 932],
  ['UTF-16', UTF16LE],
])('in %s', (_, codePage) => {
  const files = Object.fromEntries(
    Object.entries(sources).map(([name, text]) => [
      name,
      Buffer.from(encodeFile(text.replaceAll('\n', '\r\n'), { codePage, byteOrderMark: codePage === UTF16LE })),
    ]),
  );
  const workbench = useWorkbench({ files });

  /** Save All passes over a changed file until its tab has opened, so callers poll. */
  async function saved(file: string) {
    await workbench.executeCommand('workbench.action.files.saveAll');
    return decodeBytes(workbench.readBytes(file), codePage);
  }

  async function startOn(text: string, command: string, cursor?: 'before') {
    await workbench.openFile('NameDlg.cpp');
    await workbench.select(text, cursor);
    await workbench.runCommand(`MFC: ${command}`);
  }

  test('Extract String writes three files, and one undo restores their bytes', async () => {
    await startOn('ようこそ', 'Extract String', 'before');
    await workbench.answer('ID of the string', 'IDS_WELCOME');
    await expect.poll(() => saved('app.rc')).toMatch(/"表示"[^]*IDS_WELCOME +"ソフトへようこそ"/);
    await expect.poll(() => saved('resource.h')).toMatch(/^\ufeff?\/\/ 記号[^]*IDS_WELCOME/);
    await expect.poll(() => saved('NameDlg.cpp')).toContain('AfxMessageBox(IDS_WELCOME);');

    await workbench.openFile('NameDlg.cpp', 'IDS_WELCOME');
    await workbench.page.keyboard.press('Control+z');
    for (const [name, bytes] of Object.entries(files))
      await expect.poll(() => saved(name)).toBe(decodeBytes(bytes, codePage));
  });

  test('Add Member Variable binds a control', async () => {
    await startOn('Greet', 'Add Member Variable', 'before');
    await workbench.pick('IDC_NAME');
    await workbench.pick('CString');
    await workbench.answer('Name of the variable', 'm_name');
    await workbench.answer(/length|characters/, '20');
    await expect
      .poll(() => saved('NameDlg.cpp'))
      .toContain('DDX_Text(pDX, IDC_NAME, m_name);\r\n\tDDV_MaxChars(pDX, m_name, 20);');
    await expect.poll(() => saved('NameDlg.h')).toMatch(/^\ufeff?\/\/ 名前の表\r\n[^]*CString m_name;/);
  });

  test('Add Dump and AssertValid lists that member', async () => {
    await startOn('Greet', 'Add Dump and AssertValid', 'before');
    await expect
      .poll(() => saved('NameDlg.cpp'))
      .toMatch(/^\ufeff?\/\/ 実装の表\r\n[^]*#ifdef _DEBUG[^]*::Dump[^]*<< m_name/);
  });

  test('Override Virtual Function calls the base', async () => {
    await startOn('Greet', 'Override Virtual Function', 'before');
    await workbench.quickInput.getByPlaceholder('Choose the functions').fill('OnInitDialog');
    await workbench.pick('OnInitDialog');
    await workbench.quickInput.getByRole('button', { name: 'OK' }).click();
    await expect.poll(() => saved('NameDlg.cpp')).toContain('CDialog::OnInitDialog()');
  });

  test('Insert Memory Checkpoints surrounds the selection', async () => {
    await startOn('AfxMessageBox(_T("ソフトへようこそ"));', 'Insert Memory Checkpoints');
    await expect.poll(() => saved('NameDlg.cpp')).toMatch(/Checkpoint\(\)[^]*ソフトへようこそ[^]*Checkpoint\(\)/);
  });
});
