using Microsoft.CodeAnalysis;

namespace System.Runtime.CompilerServices;

/// <summary>Marks the <c>init</c> accessors of this assembly, for both of its target frameworks.</summary>
/// <remarks>
/// The marker is part of an accessor's signature. A process that hosts the generator and also runs models loads one
/// copy of this assembly for both, so the two copies must not take the marker from different places.
/// </remarks>
[Embedded]
internal static class IsExternalInit;
