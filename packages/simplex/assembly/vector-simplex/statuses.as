// The values of `status`, as in src/basis.ts.
export const BASIC = 0;
export const AT_LOWER = 1;
export const AT_UPPER = 2;
export const FREE = 3;
