// Stands in for @types/node in the client. Libraries such as sax refer to those types, which would
// declare `Buffer` and `process` for every file.
export {};
