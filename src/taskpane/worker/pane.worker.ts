import { serve } from "../../worker/serve.js";
import { services } from "./services.js";

serve(services);
