// The build appends a CustomFunctions.associate call to each of these files for every function that it declares.
import "./declarations/age-and-cost.js";
import "./declarations/count-models.js";
import "./declarations/pricing.js";
import "./declarations/records.js";
import "./declarations/relativities.js";
import "./declarations/scales-and-risks.js";
