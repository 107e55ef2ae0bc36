// Adds the VFD tab to the editor's sidebar, and removes it.
import { Sidebar } from './sidebar';
import './sidebar.css';
import { t } from './i18n';

const TAB = 'vfd';
const INTRODUCED = 'vfd-sidebar-introduced';

let sidebar: Sidebar | undefined;

/** Brings the tab forward the first time that this browser meets a deployed display, and never again. */
function introduce(): void {
  if (localStorage.getItem(INTRODUCED) || !RED.user.hasPermission('vfd.read')) return;
  let found = false;
  RED.nodes.eachConfig(({ type, d: disabled }) => void (found ||= type === 'vfd-display' && !disabled));
  if (!found) return;
  localStorage.setItem(INTRODUCED, 'true');
  // The editor restores its own choice of tab right after it has loaded the flows.
  setTimeout(() => RED.sidebar.show(TAB));
}

function add(): void {
  if (sidebar) return;
  sidebar = new Sidebar();
  RED.sidebar.addTab({
    id: TAB,
    label: t('tab'),
    name: t('tab'),
    iconClass: 'fa fa-television',
    content: sidebar.element,
    pinned: true,
    enableOnEdit: true,
    action: 'vfd:show-vfd-tab',
  });
  RED.actions.add('vfd:show-vfd-tab', () => RED.sidebar.show(TAB));
  for (const event of ['flows:loaded', 'deploy']) RED.events.on(event, introduce);
  RED.events.on('registry:node-set-removed', onNodeSetRemoved);
}

/** Node-RED calls a plugin's `onremove` only in the editor that removed the package. The others see its nodes go. */
function onNodeSetRemoved({ module }: { module?: string }): void {
  // Not at once: this editor's list of listeners is being read.
  if (module === 'node-red-contrib-vfd') setTimeout(remove);
}

function remove(): void {
  if (!sidebar) return;
  // The script runs only while its styles are absent, so this lets the next install bring another version of it.
  $('#vfd-styles').remove();
  for (const event of ['flows:loaded', 'deploy']) RED.events.off(event, introduce);
  RED.events.off('registry:node-set-removed', onNodeSetRemoved);
  RED.actions.remove('vfd:show-vfd-tab');
  RED.sidebar.removeTab(TAB);
  sidebar.end();
  sidebar = undefined;
}

Object.assign(window, { VFDSidebar: { add, remove } });
