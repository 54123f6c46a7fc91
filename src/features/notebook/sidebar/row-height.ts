/** In pixels. Every row has it, so a row's place is known without measuring. */
export const ROW_HEIGHT = 60;
