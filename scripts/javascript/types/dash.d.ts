// The parts of Dash that assets/dash-bridge.js uses.

type DashId = Record<string, string | number | boolean>;

interface DashProps {
  id?: DashId;
  children?: { props: DashProps };
  "data-route"?: string;
}

interface GridApi {
  isDestroyed: () => boolean;
  setGridOption: (name: string, value: unknown) => void;
}

interface Window {
  dash_clientside: { no_update: unknown; set_props: (id: DashId | string, props: object) => void };
  dash_component_api: { getLayout: (id: DashId | string) => { props: DashProps } | undefined };
  dash_ag_grid: { getApiAsync: (id: DashId) => Promise<GridApi> };
}
