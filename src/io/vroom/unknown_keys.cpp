#include "io/vroom/unknown_keys.hpp"

#include <fmt/format.h>

#include "text/wording.hpp"

namespace haulplan::io {

void UnknownKeys::review(const Field& record, const Words& known) {
    if (!record.json().is_object()) record.fail("expected an object");
    Keys allowed{known};
    for (const auto& [key, value] : record.json().get_ref<const Json::object_t&>()) {
        if (has_word(known, key)) continue;
        const std::optional<std::string_view> meant = nearest_word(key, known);
        // "startDescription" is near "description", but no slip for it.
        const bool is_slip = meant && !record.find(*meant) && key.size() <= meant->size() + 2;
        if (strict_ && is_slip) continue;
        allowed.known.emplace_back(key);
        if (named_.size() < Faults::most && named_.insert(key).second)
            warnings_.push_back(fmt::format("{}: {} is no key of VROOM's, and is ignored{}", record.place(),
                                            quote(key), is_slip ? suggestion(key, known) : ""));
    }
    if (strict_) record.allow_only(allowed);
}

}  // namespace haulplan::io
