// Plots are large, so what shows them is loaded when it is first wanted.
import { lazy, Suspense, type ComponentType, type ReactNode } from 'react';

function later<P extends object>(load: () => Promise<ComponentType<P>>): (props: P) => ReactNode {
  const Loaded = lazy(async () => ({ default: await load() }));
  return (props) => (
    <Suspense>
      <Loaded {...props} />
    </Suspense>
  );
}

export const ImportancePanel = later<object>(
  async () => (await import('../features/importance/ImportancePanel')).ImportancePanel,
);
export const UncertaintyPanel = later<object>(
  async () => (await import('../features/uncertainty/UncertaintyPanel')).UncertaintyPanel,
);
export const RiskPanel = later<object>(async () => (await import('../features/risk/RiskPanels')).RiskPanel);
export const CriteriaPanel = later<object>(async () => (await import('../features/risk/RiskPanels')).CriteriaPanel);
export const PlotsPanel = later<object>(async () => (await import('../features/risk/RiskPanels')).PlotsPanel);
export const ComparisonView = later(async () => (await import('../features/cases/StudyViews')).ComparisonView);
export const SweepView = later(async () => (await import('../features/cases/StudyViews')).SweepView);
