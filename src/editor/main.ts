import './dialogs/index';
import './sidebar/index';
