#pragma once

#include <filesystem>
#include <string_view>
#include <vector>

namespace haulplan::io {

/// Whether the file exists and is protected from writing. One with no write permission at all counts for root
/// too.
[[nodiscard]] bool is_read_only(const std::filesystem::path& file);

/// Whether writing the file would replace one of these, under this name or through a link.
[[nodiscard]] bool is_among(const std::filesystem::path& file,
                            const std::vector<std::filesystem::path>& files);

/// New content for a file, on the disk but not yet in its place. Without `commit`, nothing is left of it.
/// Both steps throw std::system_error on failure.
class StagedFile {
public:
    /// A device or a pipe cannot be replaced, and is written to at once. A read-only file is refused.
    StagedFile(const std::filesystem::path& file, std::string_view content);
    ~StagedFile();
    StagedFile(const StagedFile&) = delete;
    StagedFile& operator=(const StagedFile&) = delete;
    StagedFile(StagedFile&&) = delete;
    StagedFile& operator=(StagedFile&&) = delete;

    /// Replaces the file in one step.
    void commit();

private:
    explicit StagedFile(std::filesystem::path file) : file_(std::move(file)) {}

    void require(bool succeeded) const;
    void open_beside_target();
    void write(std::string_view content) const;

    std::filesystem::path file_;
    /// What `file_` links to. Empty for a device or a pipe.
    std::filesystem::path target_;
    /// Empty while the content has no name.
    std::filesystem::path temporary_;
    int descriptor_ = -1;
};

}  // namespace haulplan::io
