#pragma once

#include <functional>
#include <memory>
#include <string>
#include <string_view>

struct zip;

namespace haulplan::io {

/// An opening tag. Names come without their prefix.
class Tag {
public:
    Tag(std::string_view name, const char** attributes) : name_(name), attributes_(attributes) {}

    [[nodiscard]] std::string_view name() const { return name_; }
    /// Empty if the tag lacks it.
    [[nodiscard]] std::string_view operator[](std::string_view attribute) const;

private:
    std::string_view name_;
    const char** attributes_;
};

struct XmlListener {
    std::function<void(const Tag&)> on_open;
    /// With the element's name, and its text since the last tag.
    std::function<void(std::string_view, const std::string&)> on_close{};
};

/// A zip archive of XML parts, as an .xlsx file is. Parts are unpacked bit by bit, within the limits.
class Package {
public:
    /// Throws InputError if the bytes are no such archive. `name` is for messages.
    Package(std::string bytes, std::string name);

    [[nodiscard]] bool has(const std::string& part) const;
    /// Throws InputError if the part is missing, damaged or too large, and whatever the listener throws.
    void read(const std::string& part, const XmlListener& listener);

private:
    std::string name_;
    /// The archive reads from them.
    std::unique_ptr<const std::string> bytes_;
    std::shared_ptr<zip> archive_;
    std::size_t unpacked_ = 0;
};

}  // namespace haulplan::io
