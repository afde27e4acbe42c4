namespace Reliability.Core.Description;

/// <summary>One of a model's variables or blocks.</summary>
/// <param name="IsVariable">Which of the two lists of the <see cref="NameTable"/> holds it.</param>
/// <param name="Index">Its position in that list.</param>
internal readonly record struct Part(bool IsVariable, int Index)
{
    public bool IsBlock => !IsVariable;

    public static Part Variable(int index) => new(IsVariable: true, index);

    public static Part Block(int index) => new(IsVariable: false, index);
}
