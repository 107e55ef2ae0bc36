import { addSidebarRoutes } from '../src/node-red/admin/sidebar';

export default addSidebarRoutes;
