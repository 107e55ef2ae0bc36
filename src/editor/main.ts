// The entry point of the one script that the editor loads for this package.
import './dialogs/display/index';
import './dialogs/actions/brightness';
import './dialogs/actions/clear';
import './dialogs/actions/clock';
import './dialogs/actions/command';
import './dialogs/actions/draw';
import './dialogs/actions/event';
import './dialogs/actions/from';
import './dialogs/actions/image';
import './dialogs/actions/macro';
import './dialogs/actions/notify';
import './dialogs/actions/scroll';
import './dialogs/actions/text';
import './dialogs/menu/index';
import './designer/index';
import './sidebar/index';
