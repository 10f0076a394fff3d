#include "service/task.hpp"

#include "system/limits.hpp"
#include "vroom/front.hpp"

namespace haulplan::service {
namespace {

using vroom::Code;

Code code_for(int status) {
    if (status == 413 || status == 431) return Code::too_large;
    return status < 500 ? Code::input : Code::internal;
}

}  // namespace

http::Response json_response(int status, const io::Json& json) {
    return {status, vroom::compact(json)};
}

http::Response error_response(int status, const std::string& cause) {
    http::Response response = json_response(status, vroom::error_json(code_for(status), cause));
    if (status == 503) response.headers.emplace_back("Retry-After", "1");
    if (status == 401) response.headers.emplace_back("WWW-Authenticate", "Bearer");
    return response;
}

http::Response error_response(const std::exception& error, const io::Json& details) {
    if (const auto* refusal = dynamic_cast<const Refusal*>(&error))
        return error_response(refusal->status, error.what());
    if (dynamic_cast<const std::bad_alloc*>(&error) != nullptr)
        return error_response(413, "the request needs more memory than the service's limit");
    if (limits::tells_of_memory(error.what())) return error_response(413, error.what());
    const auto [code, message] = vroom::failure_of(error);
    io::Json json = vroom::error_json(code, message);
    json.update(details);
    return json_response(code == Code::input ? 400 : 500, json);
}

}  // namespace haulplan::service
