using System.Reflection;

namespace ScaCsp.MLNet.Tests;

/// <summary>The contract of an ML.NET estimator, checked once for every component.</summary>
public class EstimatorCheckTests
{
    private readonly MLContext _ml = new(seed: 0);

    [Theory, MemberData(nameof(Component.Names), MemberType = typeof(Component))]
    public void AWrongSchemaFailsEveryEntryPoint(string name)
    {
        var (component, input) = Prepare(name);
        var transformer = component.Estimator.Fit(input);
        IDataView[] wrong =
        [
            _ml.Transforms.DropColumns(component.Input).FitTransform(input),
            _ml.Transforms.CopyColumns(component.Input, "Recording").FitTransform(input),
            _ml.Transforms.Conversion.ConvertType(component.Input, outputKind: DataKind.Double).FitTransform(input),
        ];
        foreach (var data in wrong)
        {
            Fails<ArgumentException>(() => component.Estimator.GetOutputSchema(ShapeOf(data.Schema)), component.Input);
            Fails<ArgumentException>(() => component.Estimator.Fit(data), component.Input);
            Fails<ArgumentException>(() => transformer.GetOutputSchema(data.Schema), component.Input);
            // The discriminants return ML.NET's own transformers, which word this error themselves.
            Assert.Contains(
                component.Input,
                Assert.ThrowsAny<Exception>(() => transformer.Transform(data)).Message,
                StringComparison.OrdinalIgnoreCase
            );
        }
    }

    [Theory, MemberData(nameof(Component.Names), MemberType = typeof(Component))]
    public void ThePromisedShapeIsDelivered(string name)
    {
        var (component, input) = Prepare(name);
        Assert.Equal(
            Describe(component.Estimator.GetOutputSchema(ShapeOf(input.Schema))),
            Describe(ShapeOf(component.Estimator.FitTransform(input).Schema))
        );
    }

    [Theory, MemberData(nameof(Component.Names), MemberType = typeof(Component))]
    public void TheTransformerItsRowMapperAndTheReloadedModelAgree(string name)
    {
        var (component, input) = Prepare(name);
        var fitted = component.Estimator.Fit(input);
        var expected = fitted.Transform(input);
        Assert.All(expected.Flat(component.Output), value => Assert.True(float.IsFinite(value)));

        foreach (var transformer in new[] { fitted, _ml.Reloaded(fitted, input.Schema) })
        {
            Assert.Equal(Describe(expected.Schema), Describe(transformer.GetOutputSchema(input.Schema)));
            Assert.Equal(expected.Flat(component.Output), transformer.Transform(input).Flat(component.Output));
            Assert.Equal(name != "batch-alignment", transformer.IsRowToRowMapper);
            if (!transformer.IsRowToRowMapper)
                continue;
            var mapper = transformer.GetRowToRowMapper(input.Schema);
            Assert.Equal(Describe(expected.Schema), Describe(mapper.OutputSchema));
            Assert.Equal(expected.Flat(component.Output), MapRows(mapper, input, mapper.OutputSchema[component.Output]));
        }
    }

    private static List<float> MapRows(IRowToRowMapper mapper, IDataView input, DataViewSchema.Column column)
    {
        using var cursor = input.GetRowCursor(mapper.GetDependencies([column]));
        var row = mapper.GetRow(cursor, [column]);
        var getVector = column.Type is VectorDataViewType ? row.GetGetter<VBuffer<float>>(column) : null;
        var getScalar = getVector is null ? row.GetGetter<float>(column) : null;
        var values = new List<float>();
        (VBuffer<float> vector, float scalar) = (default, 0);
        while (cursor.MoveNext())
        {
            getVector?.Invoke(ref vector);
            getScalar?.Invoke(ref scalar);
            values.AddRange(getVector is null ? [scalar] : vector.DenseValues());
        }
        return values;
    }

    private static SchemaShape ShapeOf(DataViewSchema schema) =>
        (SchemaShape)
            typeof(SchemaShape).GetMethod("Create", BindingFlags.Static | BindingFlags.NonPublic)!.Invoke(null, [schema])!;

    private static string[] Describe(SchemaShape shape) =>
        [
            .. shape
                .Select(column =>
                    $"{column.Name} {column.Kind} {column.ItemType} {column.IsKey} "
                    + $"[{string.Join("; ", Describe(column.Annotations))}]"
                )
                .Order(StringComparer.Ordinal),
        ];

    private static string[] Describe(DataViewSchema schema) =>
        [
            .. schema.Select(column =>
                $"{column.Name} {column.Type} {column.IsHidden} "
                + string.Join(
                    "; ",
                    column.Annotations.Schema.Select(annotation =>
                        $"{annotation.Name} {annotation.Type} "
                        + $"{string.Join(',', LabelColumn.AnnotationText(column, annotation.Name))}"
                    )
                )
            ),
        ];

    private (Component Component, IDataView Input) Prepare(string name)
    {
        var component = Component.Named(_ml, name);
        return (component, component.Before.FitTransform(Component.Data.View(_ml)));
    }
}
