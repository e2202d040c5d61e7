import { english } from '../english.ts';
export default english;
