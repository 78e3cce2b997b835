import {
  BigValueColorMode,
  ReduceDataOptionsBuilder,
  VizLegendOptionsBuilder,
} from '@grafana/grafana-foundation-sdk/common';
import {
  DashboardBuilder,
  DashboardCursorSync,
  DatasourceVariableBuilder,
  MappingType,
  QueryVariableBuilder,
  RowBuilder,
  SpecialValueMatch,
  ThresholdsConfigBuilder,
  ThresholdsMode,
  VariableRefresh,
} from '@grafana/grafana-foundation-sdk/dashboard';
import { DataqueryBuilder } from '@grafana/grafana-foundation-sdk/prometheus';
import { PanelBuilder as StatBuilder } from '@grafana/grafana-foundation-sdk/stat';
import { PanelBuilder as ChartBuilder } from '@grafana/grafana-foundation-sdk/timeseries';

type Unit = 'reqps' | 's' | 'percentunit' | 'bytes' | 'short';
type Panel = StatBuilder | ChartBuilder;

// biome-ignore lint/suspicious/noTemplateCurlyInString: Grafana fills it in
const datasource = { type: 'prometheus', uid: '${datasource}' };

/** Left alone, a missing figure takes the colour of the lowest threshold, which is green. */
const noData = {
  type: MappingType.SpecialValue,
  options: { match: SpecialValueMatch.NullAndNan, result: { text: 'No data', color: 'gray' } },
} as const;

/** `queries` are by their legends. */
export function chart(title: string, unit: Unit, queries: Record<string, string>): ChartBuilder {
  const targets = Object.entries(queries).map(([legend, expr], at) =>
    new DataqueryBuilder()
      .refId(String.fromCharCode(65 + at))
      .expr(expr)
      .legendFormat(legend),
  );
  return new ChartBuilder()
    .title(title)
    .datasource(datasource)
    .targets(targets)
    .unit(unit)
    .min(0)
    .fillOpacity(10)
    .legend(new VizLegendOptionsBuilder().showLegend(true))
    .span(8)
    .height(8);
}

/** One figure as it is now, which turns red at `alarm`. Over a range, a dead Conch would keep its last. */
export function stat(title: string, unit: Unit, expr: string, alarm?: number): StatBuilder {
  const steps = [
    { value: null, color: 'green' },
    ...(alarm === undefined ? [] : [{ value: alarm, color: 'red' }]),
  ];
  return new StatBuilder()
    .title(title)
    .datasource(datasource)
    .withTarget(new DataqueryBuilder().refId('A').expr(expr).instant())
    .unit(unit)
    .colorMode(BigValueColorMode.Value)
    .reduceOptions(new ReduceDataOptionsBuilder().calcs(['last']))
    .mappings([noData])
    .thresholds(new ThresholdsConfigBuilder().mode(ThresholdsMode.Absolute).steps(steps))
    .span(6)
    .height(4);
}

/** `rows` are by their titles. */
export function dashboard(name: string, rows: Record<string, Panel[]>): DashboardBuilder {
  const instances = new QueryVariableBuilder('instance')
    .datasource(datasource)
    .query('label_values(conch_processes, instance)')
    .refresh(VariableRefresh.OnTimeRangeChanged)
    .current({ text: 'All', value: '$__all' })
    .multi(true)
    .includeAll(true)
    .allValue('.*');
  const builder = new DashboardBuilder(`Conch: ${name}`)
    .uid(`conch-${name.toLowerCase()}`)
    .tags(['conch'])
    .refresh('10s')
    .time({ from: 'now-30m', to: 'now' })
    .tooltip(DashboardCursorSync.Crosshair)
    .withVariable(new DatasourceVariableBuilder('datasource').type('prometheus'))
    .withVariable(instances);
  let id = 0;
  for (const [title, panels] of Object.entries(rows)) {
    builder.withRow(new RowBuilder(title).id(++id));
    for (const panel of panels) builder.withPanel(panel.id(++id));
  }
  return builder;
}
