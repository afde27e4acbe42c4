using Reliability.Compiler.Definitions;
using Reliability.Compiler.Problems;
using Reliability.Core.Numbers;
using Reliability.Core.Primitives;

namespace Reliability.Compiler.Authoring;

/// <summary>An expression of time can be checked only at a time, and so only once the model is whole.</summary>
internal static class DeclaredProbabilities
{
    /// <summary>Reports the first variable whose worst state has no valid probability. False after that error.</summary>
    public static bool Check(SystemDefinition system, EquatableArray<Place> variablePlaces, ProblemList problems)
    {
        if (NumberFaults.OfDeclaredValues(system.Data, system.Description) is not var (variable, message))
        {
            return true;
        }

        problems.Add(ProblemKind.InvalidData, variablePlaces[variable], $"{message}");
        return false;
    }
}
