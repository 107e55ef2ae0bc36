import './dialogs/display/index';
import './dialogs/index';
import './designer/index';
import './sidebar/index';
