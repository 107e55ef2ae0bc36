import './actions/text';
