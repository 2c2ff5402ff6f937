import { NavigationProbe } from "../../../components/navigation_probe.jsx";

export default async function Page({ params }) {
  return <NavigationProbe section="app-router" name={(await params).name} />;
}
