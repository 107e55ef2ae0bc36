/** The build turns an imported style sheet into code that adds it to the page. */
declare module '*.css';
