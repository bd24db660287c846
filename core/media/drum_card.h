#pragma once

#include <array>
#include <cstddef>
#include <string_view>

namespace multidrop {

// The program card on a keypunch's drum, which lays a card out in fields. Columns count from 1.
struct DrumCard {
    struct Field {
        std::size_t column = 0;  // 0 ends the list
        std::string_view name;
    };

    std::string_view name;
    std::string_view extensions;  // of the files that it suits, each between blanks
    std::array<Field, 10> fields;
    std::size_t firstColumn = 1;  // where a new card is begun
    std::size_t sequenceColumn = 73;
    std::size_t sequenceWidth = 8;
    // Inserting and deleting shift the text up to here, and leave the rest of the card in place.
    std::size_t lastTextColumn = 71;
};

inline constexpr std::array<DrumCard, 5> drumCards{{
    {.name = "JCL",
     .extensions = " jcl job proc ",
     .fields = {{{1, ""}, {3, "name"}, {12, "op"}, {16, "operands"}, {72, ""}, {73, "sequence"}}}},
    {.name = "FORTRAN",
     .extensions = " f for ftn f66 f77 ",
     .fields = {{{1, "label"}, {6, ""}, {7, "statement"}, {73, "sequence"}}},
     .lastTextColumn = 72},
    {.name = "COBOL",
     .extensions = " cob cbl ",
     .fields = {{{1, "seq"}, {7, ""}, {8, "A"}, {12, "B"}, {16, ""}, {20, ""}, {73, "program"}}},
     .firstColumn = 8,
     .sequenceColumn = 1,
     .sequenceWidth = 6,
     .lastTextColumn = 72},
    {.name = "Assembler",
     .extensions = " asm mlc bal mac ",
     .fields = {{{1, "name"},
                 {10, "op"},
                 {16, "operands"},
                 {41, "remarks"},
                 {72, ""},
                 {73, "sequence"}}}},
    {.name = "Plain",
     .extensions = " txt dat ",
     .fields = {{{1, ""},
                 {9, ""},
                 {17, ""},
                 {25, ""},
                 {33, ""},
                 {41, ""},
                 {49, ""},
                 {57, ""},
                 {65, ""},
                 {73, ""}}},
     .lastTextColumn = 80},
}};

}  // namespace multidrop
