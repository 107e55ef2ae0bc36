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
}

function remove(): void {
  for (const event of ['flows:loaded', 'deploy']) RED.events.off(event, introduce);
  RED.actions.remove('vfd:show-vfd-tab');
  RED.sidebar.removeTab(TAB);
  sidebar?.end();
}

Object.assign(window, { VFDSidebar: { add, remove } });
