import { embedded } from "./dom.js";
import { unpack, View } from "./view.js";

new View().show(unpack(embedded("data")));
