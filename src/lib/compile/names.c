/* The library's fixed strings. */
#include "hayfork.h"

const char *hf_version(void) {
    return HF_VERSION;
}

const char *hf_status_message(hf_status status) {
    switch (status) {
    case HF_OK: return "success";
    case HF_STOPPED: return "stopped by the callback";
    case HF_ERROR_ARGUMENT: return "invalid argument";
    case HF_ERROR_PATTERN: return "invalid pattern";
    case HF_ERROR_LIMIT: return "past a limit";
    case HF_ERROR_MEMORY: return "out of memory";
    case HF_ERROR_UNSUPPORTED: return "not supported by this engine";
    }
    return "unknown status";
}
