import { services } from "./formula-services.js";
import { serve } from "./serve.js";

serve(services);
