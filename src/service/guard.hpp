#pragma once

#include "http/message.hpp"
#include "service/settings.hpp"

// Who may call the service.

namespace haulplan::service {

/// Throws Refusal for a request from a foreign page. With no token, that includes one whose name has been
/// pointed at this machine.
void require_known_page(const http::Request& request, const Settings& settings);

/// Throws Refusal if the service has a token, and the request has not.
void require_token(const http::Request& request, const Settings& settings);

/// Adds the headers that tell a browser what it may do with the answer.
void add_browser_rules(const http::Request& request, const Settings& settings, http::Response& response);

}  // namespace haulplan::service
