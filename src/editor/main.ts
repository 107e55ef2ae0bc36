import './dialogs/index';
