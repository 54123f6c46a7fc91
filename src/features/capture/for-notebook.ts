/** On demand, so that a new tab pays nothing for what ties the notebook to web pages. */
export const loadPanel = () => import(/* webpackChunkName: "panel" */ './panel/panel');
