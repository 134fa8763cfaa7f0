/** The template that gives a text as it is. */
export const escapeTemplate = (text: string) => text.replace(/[{}]/g, '$&$&');
