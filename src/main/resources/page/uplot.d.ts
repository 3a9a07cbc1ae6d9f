// The service serves uPlot's own module as uplot.js; this gives the type checker its types.
import uPlot from 'uplot';
export default uPlot;
