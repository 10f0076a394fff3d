#include "roads/osm/map_file.hpp"

#include <fmt/format.h>

#include <fstream>

#include "roads/osm/tags.hpp"
#include "text/words.hpp"

namespace haulplan::osm {
namespace {

std::string ending_of(const std::filesystem::path& file) {
    return io::lower_case(file.extension().string());
}

}  // namespace

std::string start_of_file(const std::filesystem::path& file) {
    // A pipe can be read only once.
    if (std::error_code error; !std::filesystem::is_regular_file(file, error)) return "";
    std::string start(512, '\0');
    start.resize(std::ifstream(file, std::ios::binary).read(start.data(), 512).gcount());
    return start;
}

bool is_map_file(const std::filesystem::path& file) {
    const Names endings{".pbf", ".osm", ".osh", ".osc", ".o5m"};
    if (among(ending_of(file), endings)) return true;
    if (among(ending_of(file), {".gz", ".bz2", ".xz", ".zip", ".zst"}))
        return among(ending_of(file.stem()), endings);
    const std::string start = start_of_file(file);
    return io::trimmed(start).starts_with('<') && start.find("<osm ") != std::string::npos;
}

MapForm form_of(const std::filesystem::path& file) {
    const std::string ending = ending_of(file);
    if (among(ending, {".osh", ".osc"}) || among(ending_of(file.stem()), {".osh", ".osc"}))
        io::fail_in(file, history_fault);
    const std::string start = start_of_file(file);
    if (start.starts_with("BZh") || ending == ".bz2")
        io::fail_in(
            file,
            "a map that is packed with bzip2 is not read; unpack it with `bunzip2`, or use the .osm.pbf");
    if (among(ending, {".xz", ".zip", ".zst"}) || (ending == ".gz" && ending_of(file.stem()) != ".osm"))
        io::fail_in(file, fmt::format("a map that is packed as {} is not read; unpack it first", ending));
    if (ending == ".o5m") io::fail_in(file, "an .o5m map is not read; `osmium cat` converts it to .osm.pbf");
    if (start.starts_with("\x1f\x8b")) return MapForm::gzipped_xml;
    return ending == ".pbf" ? MapForm::pbf : MapForm::xml;
}

}  // namespace haulplan::osm
