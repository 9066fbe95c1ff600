import { setFlagsFromString } from 'node:v8';
import {
  CodeActionKind,
  createConnection,
  DidChangeConfigurationNotification,
  DidChangeWatchedFilesNotification,
  ProposedFeatures,
  TextDocumentSyncKind,
  type ServerCapabilities,
} from 'vscode-languageserver/node';
import { version } from '../../../package.json';
import { registerFeatures } from './features';
import { Indexer } from './indexer';
import { Session } from './session';

const capabilities: ServerCapabilities = {
  textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental, save: true },
  completionProvider: { triggerCharacters: ['"', '\\', '/', '|', '#'] },
  signatureHelpProvider: { triggerCharacters: ['(', ','] },
  hoverProvider: true,
  definitionProvider: true,
  implementationProvider: true,
  referencesProvider: true,
  renameProvider: { prepareProvider: true },
  documentSymbolProvider: { label: 'Resources' },
  workspaceSymbolProvider: true,
  foldingRangeProvider: true,
  documentLinkProvider: {},
  codeLensProvider: {},
  codeActionProvider: { codeActionKinds: [CodeActionKind.QuickFix, CodeActionKind.Refactor] },
  diagnosticProvider: { interFileDependencies: true, workspaceDiagnostics: false },
  workspace: { workspaceFolders: { supported: true, changeNotifications: true } },
};

// Having seen a model outlive one collection, V8 would make all later ones in the old heap, and collect that often.
setFlagsFromString('--no-allocation-site-pretenuring');

const connection = createConnection(ProposedFeatures.all);
const session = new Session(connection);
const indexer = new Indexer(session);
registerFeatures(session, indexer);

connection.onInitialize((params) => {
  session.capabilities = params.capabilities ?? {};
  const folders = params.workspaceFolders?.map(({ uri }) => uri) ?? (params.rootUri ? [params.rootUri] : []);
  session.setFolders(folders, params.initializationOptions);
  return { capabilities, serverInfo: { name: 'mfc-workbench', version } };
});

connection.onInitialized(() => {
  const { workspace = {} } = session.capabilities;
  if (workspace.didChangeConfiguration?.dynamicRegistration) {
    void connection.client.register(DidChangeConfigurationNotification.type, { section: 'mfc' });
  }
  // Any file can be a resource's, so all are watched.
  if (workspace.didChangeWatchedFiles?.dynamicRegistration) {
    void connection.client.register(DidChangeWatchedFilesNotification.type, { watchers: [{ globPattern: '**/*' }] });
  }
  if (workspace.workspaceFolders) {
    connection.workspace.onDidChangeWorkspaceFolders(({ added, removed }) =>
      session.changeFolders(
        added.map(({ uri }) => uri),
        removed.map(({ uri }) => uri),
      ),
    );
  }
  session.reloadSettings();
  void session.handler(() => indexer.findProjects())();
});

connection.onDidChangeConfiguration(({ settings }) =>
  session.reloadSettings((settings as { mfc?: unknown } | null)?.mfc),
);

connection.listen();
