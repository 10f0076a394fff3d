#pragma once

#include <stdexcept>

namespace haulplan {

/// Bad input. The message names the place and the cause, and is fit to show to a user as it is.
class InputError : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

}  // namespace haulplan
