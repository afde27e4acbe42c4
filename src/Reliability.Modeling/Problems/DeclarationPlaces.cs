using Reliability.Compiler.Problems;

namespace Reliability.Modeling;

/// <summary>Places in a model that code builds. A loop declares many parts on one line, so a name says more than a line would.</summary>
internal static class DeclarationPlaces
{
    private static readonly Position s_noLine = new(Offset: 0, Line: -1, Column: -1);

    public static Place Of(string name) => new(name, s_noLine, s_noLine);

    public static bool IsOne(Place place) => place.Start == s_noLine;
}
