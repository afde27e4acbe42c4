using Reliability.Core.Laws;
using Reliability.Core.Numbers;
using Reliability.Core.Primitives;

namespace Reliability.Core.Storage;

/// <summary>Writes and reads a <see cref="NumberBook"/>.</summary>
/// <remarks>
/// It is stored beside the tables and the exported definition, not in them. So those keep their version, and a program
/// that changes no number never reads it.
/// </remarks>
internal sealed class NumberCodec
{
    private readonly TableReader _reader;
    private readonly int _variables;
    private readonly int _draws;
    private readonly Expression[] _expressions;
    private readonly string[] _keys;

    private NumberCodec(TableReader reader, int variables)
    {
        _reader = reader;
        _variables = variables;
        _draws = reader.ReadCount();
        _expressions = ExpressionCodec.Read(reader, withProofTests: true);
        _keys = reader.ReadList(reader.ReadText);
    }

    public static StoredBytes Write(NumberBook book)
    {
        var sections = new SectionWriter();
        sections.Add(SectionKind.Numbers, writer => new NumberWriter(writer, book).Write());
        if (book.Provenance is { } provenance)
        {
            sections.Add(SectionKind.Provenance, writer => ProvenanceCodec.Write(writer, provenance));
        }

        return sections.Finish();
    }

    /// <summary>Reads the book of a model with so many variables.</summary>
    /// <exception cref="NewerFormatException">Only a later release can read it.</exception>
    /// <exception cref="InvalidDataException">It is damaged.</exception>
    public static NumberBook Read(StoredBytes stored, int variables)
    {
        var sections = new SectionReader(stored, SectionKind.Numbers, SectionKind.Provenance);
        var book = sections.Read(SectionKind.Numbers, reader => new NumberCodec(reader, variables).ReadBook());
        var provenance = sections.Has(SectionKind.Provenance)
            ? sections.Read(SectionKind.Provenance, reader => ProvenanceCodec.Read(reader, variables))
            : null;
        sections.Finish();
        return book with { Provenance = provenance };
    }

    private NumberBook ReadBook()
    {
        var distinct = _reader.ReadList(() => ReadRecipe(LawForm.None, LawForm.Cause));
        var laws = new List<Recipe>();
        while (laws.Count < _variables)
        {
            var recipe = distinct[_reader.ReadIndex(distinct.Length)];
            laws.AddRange(Enumerable.Repeat(recipe, 1 + _reader.ReadIndex(_variables - laws.Count)));
        }

        var groups = ReadAll(ReadGroup);
        var parameters = ReadAll(ReadParameter);
        return new(laws.ToEquatable(), groups, parameters, new(_expressions), _draws)
        {
            Ties = ReadAll(ReadTie),
            Kept = ReadAll(ReadExpression),
        };
    }

    private GroupRecipe ReadGroup()
    {
        var name = _reader.ReadName();
        var model = (CommonCauseModel)_reader.ReadCount((int)CommonCauseModel.Phi);
        var size = _reader.ReadCount(Limits.Variables);
        var factors = ReadRecipe(LawForm.Group, LawForm.Group);
        var members = ReadAll(ReadVariable);
        var events = ReadAll(() => new CauseEvent(ReadVariable(), _reader.ReadCount(size)));
        _reader.Require(members.Count > 0, "a common-cause group has no member");
        return new(name, model, size, factors, members, events)
        {
            SplitsRate = _reader.ReadBoolean(),
            IsStaggered = _reader.ReadBoolean(),
            Spanning = ReadOptionalText(),
        };
    }

    private FileParameter ReadParameter()
    {
        var name = _reader.ReadName();
        var mark = ReadExpression();
        _reader.Require(_expressions[mark].Kind == ExpressionKind.Max, "a parameter has no mark");
        return new(
            name,
            mark,
            new(LawForm.Parameter, [NamedNumber.OfFormula(NumberKeys.Own, _expressions[mark].Inputs[0])])
        );
    }

    private TieRecipe ReadTie() =>
        new(_reader.ReadName(), ReadRecipe(LawForm.Standby, LawForm.Traits))
        {
            Group = ReadOptional(int.MaxValue),
            Position = _reader.ReadCount(),
            Members = ReadAll(ReadVariable),
            Served = ReadAll(ReadVariable),
        };

    private Recipe ReadRecipe(LawForm first, LawForm last)
    {
        var form = (LawForm)_reader.ReadCount((int)last);
        var recipe = new Recipe(form, ReadAll(ReadNumber)) { Template = _reader.ReadBoolean() ? ReadTemplate() : null };
        var isWhole = form switch
        {
            LawForm.None or LawForm.Cause => true,
            LawForm.Markov => recipe.Template?.Transitions.Count == recipe.Numbers.Count,
            LawForm.Call => recipe.Template?.Inputs.Count > 0,
            LawForm.Template or LawForm.Frozen => recipe.Template is not null,
            _ => recipe.Numbers.Count > 0,
        };
        _reader.Require(form >= first && isWhole, "a recipe is malformed");
        return recipe;
    }

    private NamedNumber ReadNumber()
    {
        var key = _keys[_reader.ReadIndex(_keys.Length)];
        if (ReadOptional(_expressions.Length) is { } formula)
        {
            return NamedNumber.OfFormula(key, formula);
        }

        var value = _reader.ReadDouble();
        _reader.Require(Domain.Finite.Contains(value), "a number is not finite");
        return new(key, value) { Uncertainty = ReadOptional(_draws) is { } draw ? ReadUncertainty(draw) : null };
    }

    private NumberUncertainty ReadUncertainty(int draw)
    {
        var distribution = (DistributionKind)_reader.ReadCount((int)DistributionKind.Dirichlet);
        var kind = (SpreadKind)_reader.ReadCount((int)SpreadKind.Concentration);
        return new(new(distribution, kind, _reader.ReadDouble()), draw)
        {
            Shared = ReadOptionalText(),
            AcrossCopies = _reader.ReadBoolean(),
        };
    }

    /// <summary>The runtime compares the laws that a book makes with the checked ones of the tables, so indexes suffice here.</summary>
    private Law ReadTemplate() =>
        new(
            Kind: (LawKind)_reader.ReadCount(),
            Probabilities: ReadAll(_reader.ReadDouble),
            Inputs: ReadAll(ReadExpression),
            Transitions: ReadAll(() => new Transition(_reader.ReadCount(), _reader.ReadCount())),
            Method: ReadOptional(_expressions.Length),
            IsShare: _reader.ReadBoolean()
        );

    private int ReadVariable() => _reader.ReadIndex(_variables);

    private int ReadExpression() => _reader.ReadIndex(_expressions.Length);

    private int? ReadOptional(int length) => _reader.ReadCount(length) is > 0 and var fromOne ? fromOne - 1 : null;

    private string? ReadOptionalText() => _reader.ReadBoolean() ? _reader.ReadText() : null;

    private EquatableArray<T> ReadAll<T>(Func<T> read) => new(_reader.ReadList(read));
}
