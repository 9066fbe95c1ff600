import { describe, expect, test } from 'vitest';
import { oldPenProject, penProject, WizardProject } from './support';

const inClass = { at: ['pen.h', 'CPenDlg :'] as [string, string] };
const width = { dialog: 'IDD_PEN', ids: ['IDC_PEN_WIDTH'] };
const asInt = { type: 'int (DDX_Text)', name: 'm_width', limits: '1, 20' };

describe('Add Member Variable', () => {
  test('binds a value, with limits and an initialiser in the order of declaration', () => {
    const project = WizardProject.of(penProject);
    expect(project.run('addMemberVariable', width, asInt)).toContain('\tint m_first;\n\tint ‸m_width;\n');
    expect(project.text('pen.cpp')).toContain('\t, m_first(0)\n\t, m_width(0)\n\t, m_last(0)');
    expect(project.text('pen.cpp')).toContain(
      '(pDX);\n\tDDX_Text(pDX, IDC_PEN_WIDTH, m_width);\n\tDDV_MinMaxInt(pDX, m_width, 1, 20);\n}',
    );
    expect(project.question('addMemberVariable', width)).toMatchObject({ key: 'name', value: 'm_penWidthCtrl' });
  });

  test("keeps to Visual C++ 6's blocks", () => {
    const project = WizardProject.of(oldPenProject, 'dsp');
    project.run('addMemberVariable', width, asInt);
    expect(project.text('pen.h')).toContain('  int m_width;\n  //}}AFX_DATA');
    expect(project.text('pen.cpp')).toMatch(
      / {2}m_width = 0;\n {2}\/\/}}AFX_DATA_INIT.*1, 20\);\n {2}\/\/}}AFX_DATA_MAP/s,
    );
  });

  test.each([
    ['tabs', '\tCString\t\tm_name;\n\tint\t\t\tm_first;', '\tint\t\t\tm_width;'],
    ['spaces', '\tBOOL    m_on;\n\tCString m_name;\n\tCString m_first;', '\tint     m_width;'],
    ['the column that most have', '\tBOOL\tm_first;\n\tUINT\tm_n;\n\tCListCtrl\tm_list;', '\tint\t\tm_width;'],
    ['no column for one stray gap', '\tint m_a;\n\tCString m_b;\n\tint   m_first;', '\tint m_width;'],
    ['no column for types of one length', '\tBOOL m_on;\n\tUINT m_first;', '\tint m_width;'],
  ])('lines the name up with its neighbours: %s', (_, members, added) => {
    const project = WizardProject.of(penProject.replace('\tint m_first;', members));
    project.run('addMemberVariable', width, asInt);
    expect(project.text('pen.h')).toContain(`${members}\n${added}\n`);
  });

  test('does not call a dialog classless without saying where the code uses it', () => {
    const script = penProject.slice(penProject.indexOf('//- app.rc'));
    const run = (code) => () =>
      WizardProject.of(`//- pen.cpp\n#include "resource.h"\n${code}\n${script}`).run('addMemberVariable', width);
    expect(run('// IDD_PEN')).toThrow('IDD_PEN has no class yet.');
    expect(run('void Ask() { DialogBox(0, MAKEINTRESOURCE(IDD_PEN), 0, PenProc); }')).toThrow(
      'pen.cpp(2): IDD_PEN is used here, but not by a class that is known to be an MFC window.',
    );
  });

  test('offers only the types that fit the control', () => {
    const project = WizardProject.of(penProject);
    expect(project.labels('addMemberVariable', width)[0]).toBe('CString (DDX_Text)');
    project.run('addMemberVariable', { dialog: 'IDD_PEN', ids: ['IDC_PENS'] }, { name: 'm_pens' });
    expect(project.text('pen.h')).toContain('CListCtrl m_pens;');
  });

  test("binds no control in a dialog class that is not MFC's", () => {
    const wtl = '//- pen.h\nclass CPenDlg : public CDialogImpl<CPenDlg> { public: enum { IDD = IDD_PEN }; };\n';
    const project = WizardProject.of(
      `${wtl}//- pen.cpp\n#include "pen.h"\n` + penProject.slice(penProject.indexOf('//- app.rc')),
    );
    expect(() => project.run('addMemberVariable', { ...inClass, ids: width.ids }, asInt)).toThrow(
      'not known to derive from CWnd',
    );
    expect(project.question('addMemberVariable', inClass).key).toBe('type');
  });

  test('adds a plain variable in a new section', () => {
    const project = WizardProject.of(penProject);
    project.run('addMemberVariable', inClass, {
      control: 'Plain variable',
      type: 'CPen*',
      name: 'm_pen',
      access: 'private',
    });
    expect(project.text('pen.h')).toContain('DECLARE_MESSAGE_MAP()\n\nprivate:\n\tCPen* m_pen;\n};');
    expect(project.text('pen.cpp')).toContain('\t, m_last(0)\n\t, m_pen(nullptr)\n{');
  });

  test.each([
    [{ name: 'm_first' }, /has a member m_first/],
    [{ name: 'class' }, /keyword/],
    [{ limits: '9, 1' }, /greater than/],
    [{ limits: '1); Evil(' }, /Give two numbers/],
  ])('asks again after %j', (answers, fault) => {
    expect(WizardProject.of(penProject).question('addMemberVariable', width, { ...asInt, ...answers })).toMatchObject({
      fault: expect.stringMatching(fault),
    });
  });
});

describe('Override Virtual Function', () => {
  test("offers what is not overridden yet, and writes it in the class's style", () => {
    const project = WizardProject.of(penProject);
    expect(project.labels('overrideVirtual', inClass)).not.toContain('DoDataExchange');
    const shown = project.run('overrideVirtual', inClass, { functions: ['OnInitDialog', 'OnOK'] });
    expect(shown).toContain('BOOL CPenDlg::OnInitDialog()\n{\n\tCDialog::OnInitDialog();\n\t‸\n\treturn TRUE;\n}');
    expect(project.text('pen.h')).toMatch(
      /\tBOOL OnInitDialog\(\) override;\n\nprotected:\n.*\n\tvoid OnOK\(\) override;/,
    );
  });

  test('judges a class by its own parts where its base is unknown', () => {
    const project = WizardProject.of(penProject.replaceAll('CDialog', 'CLibraryDialog'));
    expect(project.run('overrideVirtual', inClass, { functions: ['PreTranslateMessage'] })).toContain(
      'return CLibraryDialog::PreTranslateMessage(pMsg);',
    );
  });

  test('leaves the access of what follows a block as it was', () => {
    const project = WizardProject.of(oldPenProject, 'dsp');
    project.run('overrideVirtual', inClass, { functions: ['PreTranslateMessage'] });
    expect(project.text('pen.h')).toContain(
      '  public:\n  virtual BOOL PreTranslateMessage(MSG* pMsg);\n  protected:\n  //}}AFX_VIRTUAL',
    );
  });
});

test('Add Dump and AssertValid fills them from the members', () => {
  const project = WizardProject.of(
    penProject.replace('int m_last;', 'CFont m_font; CPen* m_pen; std::vector<int> m_all;'),
  );
  project.run('addDiagnostics', inClass);
  expect(project.text('pen.h')).toContain(
    '#ifdef _DEBUG\n\tvoid AssertValid() const override;\n\tvoid Dump(CDumpContext& dc) const override;\n#endif',
  );
  expect(project.text('pen.cpp')).toContain(`
#ifdef _DEBUG
void CPenDlg::AssertValid() const
{
	CDialog::AssertValid();
	ASSERT_VALID(&m_font);
	if (m_pen != NULL)
		ASSERT_VALID(m_pen);
}

void CPenDlg::Dump(CDumpContext& dc) const
{
	CDialog::Dump(dc);
	dc << "m_first = " << m_first << "\\n";
	dc << "m_font = " << m_font << "\\n";
	dc << "m_pen = " << static_cast<const void*>(m_pen) << "\\n";
}
#endif
`);
  expect(() => project.run('addDiagnostics', inClass)).toThrow(/both/);
});

const withFunction = (body: string) =>
  WizardProject.of(penProject.replace('//- app.rc', `void Work(int n)\n{\n${body}\n}\n//- app.rc`));

describe('Insert Memory Checkpoints', () => {
  test('wraps the selected lines, with new names each time', () => {
    const project = withFunction('\tOne();\n\tTwo();');
    project.run('insertMemoryCheckpoints', { at: ['pen.cpp', 'One'] });
    project.run('insertMemoryCheckpoints', { at: ['pen.cpp', 'Two'] });
    expect(project.text('pen.cpp')).toContain(
      '#ifdef _DEBUG\n\tCMemoryState memoryBefore;\n\tmemoryBefore.Checkpoint();\n#endif\n\tOne();\n#ifdef _DEBUG',
    );
    expect(project.text('pen.cpp')).toContain('\t\tmemoryBefore2.DumpAllObjectsSince();');
  });

  test.each([
    ['if (n)\nOne();', /whole statements/],
    ['if (n) { One();\n}', /whole statements/],
    ['switch (n) {\ncase 1: Two();\nOne();\n}', /braces/],
  ])('refuses %j', (body, message) => {
    expect(() => withFunction(body).run('insertMemoryCheckpoints', { at: ['pen.cpp', 'One'] })).toThrow(message);
  });
});

describe('Extract String', () => {
  const at = { at: ['pen.cpp', 'Say'] as [string, string] };

  test('moves the text to the string table and defines its ID', () => {
    const project = withFunction('SetTitle(_T("Say \\"%s\\"\\n") _T("twice"));');
    expect(project.question('extractString', at)).toMatchObject({ value: 'IDS_SAY_TWICE' });
    project.run('extractString', at, { name: 'IDS_SAY' });
    expect(project.text('pen.cpp')).toContain('SetTitle(CString(MAKEINTRESOURCE(IDS_SAY)));');
    expect(project.text('app.rc')).toMatch(/IDS_SAY +"Say ""%s""\\ntwice"/);
    expect(project.text('resource.h')).toContain('#define IDS_SAY');
  });

  test('reuses an equal string, and gives AfxMessageBox the ID itself', () => {
    const project = withFunction('AfxMessageBox(L"Say so"); AfxMessageBox(L"Say so", MB_OK);');
    for (let round = 0; round < 2; round++) project.run('extractString', at, { name: 'IDS_SAY_SO' });
    expect(project.text('pen.cpp')).toContain('AfxMessageBox(IDS_SAY_SO); AfxMessageBox(IDS_SAY_SO, MB_OK);');
    expect(project.text('app.rc').match(/IDS_SAY_SO/g)).toHaveLength(1);
  });

  test.each([
    'LPCTSTR p = _T("Say");',
    'char a[] = "Say";',
    'item.pszText = "Say";',
    'Use("Say" SUFFIX);',
    'Use("Say\\0");',
  ])('refuses %s', (body) => {
    expect(() => withFunction(body).run('extractString', at, { name: 'IDS_SAY' })).toThrow(/pen\.cpp\(\d+\): /);
  });
});

describe('Add Class', () => {
  test.each([
    ['IDD_PEN', 'CPenDialog'],
    ['IDD_PENDLG', 'CPenDlg'],
    ['IDD_PENDIALOG2', 'CPenDialog2'],
  ])('proposes for %s the name %s', (dialog, name) => {
    const project = WizardProject.of(`//- app.rc\n#define ${dialog} 1\n${dialog} DIALOG 0,0,9,9 {}\n`);
    expect(project.question('addClass', { dialog }, { base: 'CDialog' })).toMatchObject({ value: name });
  });

  test('is listed in a .vcproj, and includes its precompiled header', () => {
    const project = WizardProject.of(penProject);
    delete project.files['app.vcxproj'];
    project.files['app.vcproj'] = `<VisualStudioProject><Tool PrecompiledHeaderThrough="common.h"/><Files>
  <File RelativePath=".\\pen.cpp"></File>
  <File RelativePath=".\\app.rc"></File>
</Files></VisualStudioProject>`;
    project.run('addClass', { dialog: 'IDD_PEN' }, { base: 'CPropertyPage', name: 'CPenPage' });
    expect(project.text('PenPage.cpp')).toMatch(/^#include "common.h"\n.*: CPropertyPage\(IDD\)/s);
    expect(project.model.classes.named('CPenPage')[0]!.maps).toHaveLength(1);
  });

  test('is listed in a CMakeLists.txt that names its sources', () => {
    const project = WizardProject.of(penProject);
    project.files['CMakeLists.txt'] = 'add_executable(app WIN32\n  pen.cpp\n  app.rc)\n# pen.cpp \n';
    project.run('addClass', {}, { base: 'CWnd', name: 'CRuler' });
    expect(project.text('CMakeLists.txt')).toBe(
      'add_executable(app WIN32\n  pen.cpp\n  Ruler.cpp\n  app.rc)\n# pen.cpp \n',
    );
  });

  test('is listed in a .dsp, and refuses a name or a file that exists', () => {
    const project = WizardProject.of(oldPenProject, 'dsp');
    project.files['app.dsp'] = ['pen.cpp', 'app.rc']
      .map((name) => `# Begin Source File\n\nSOURCE=.\\${name}\n# End Source File\n`)
      .join('');
    for (const [name, fault] of [
      ['CPenDlg', /class CPenDlg already/],
      ['CPen2', undefined],
      ['Pen', /Pen.h exists/],
    ] as const) {
      if (fault)
        expect(project.question('addClass', {}, { base: 'CWnd', name })).toMatchObject({
          fault: expect.stringMatching(fault),
        });
      else project.run('addClass', {}, { base: 'CWnd', name });
    }
    expect(project.text('app.dsp')).toContain(
      'pen.cpp\n# End Source File\n# Begin Source File\n\nSOURCE=.\\Pen2.cpp\n# End Source File\n',
    );
  });
});
