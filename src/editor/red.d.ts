// The parts of Node-RED's editor that this package uses.

/** A node as the editor holds it: its properties, and the editor's own. */
interface EditorNode {
  readonly id: string;
  readonly type: string;
  [property: string]: unknown;
}

declare const RED: {
  _(key: string, options?: object): string;
  actions: {
    add(name: string, action: () => void): void;
    invoke(name: string): void;
    remove(name: string): void;
  };
  clipboard: { copyText(text: string): boolean };
  editor: { validateNode(node: EditorNode): boolean };
  events: {
    on<T>(event: string, listener: (subject: T) => void): void;
    off<T>(event: string, listener: (subject: T) => void): void;
  };
  i18n: { lang(): string };
  nodes: {
    createCompleteNodeSet(): object[];
    node(id: string): EditorNode | null | undefined;
    eachConfig(visit: (node: EditorNode) => void): void;
  };
  notify(text: JQuery | string, options?: object | string): void;
  sidebar: { addTab(tab: object): void; removeTab(id: string): void; show(id: string): void };
  user: { hasPermission(permission: string): boolean };
  view: { redraw(): void };
};
