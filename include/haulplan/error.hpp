#pragma once

#include <stdexcept>

namespace haulplan {

/// Bad input. The message has a line for each fault, up to 50, with its place and its cause. It is fit to
/// show to a user as it is.
class InputError : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

}  // namespace haulplan
