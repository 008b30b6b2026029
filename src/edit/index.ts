export { openDocument, type EditableDocument } from './open-document.js';
